#include <cliquary/graph/random_family.hpp>
#include <cliquary/io/set_files.hpp>

#include <doctest/doctest.h>

#include <sstream>
#include <string>

namespace cliquary::test {

namespace {

labeled_family family_from(const std::string& text, file_format format = file_format::automatic) {
  std::istringstream in(text);
  return read_set_family(in, "f", {.format = format});
}

} // namespace

TEST_CASE("a written family is read back") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const set_family family = random_family(1 + seed, 1 + seed % 7, 0.3, seed);
    std::ostringstream out;
    write_set_family(out, family, 3);
    const labeled_family read = family_from(out.str());
    CHECK(read.family == family);
    CHECK(read.size == 3);
    CHECK(read.sets[0] == "1");
  }
}

TEST_CASE("sets on lines keep their labels, and a blank line is an empty set") {
  const labeled_family read = family_from("# baskets\nmilk 007 7\n\n7 milk milk #1\r\n\n");
  CHECK(read.family == set_family{{0, 1, 2}, {}, {0, 2, 3}});
  CHECK(read.elements[1] == "007");
  CHECK_FALSE(read.elements.numeric());
  CHECK_FALSE(read.size);

  const labeled_family numbers = family_from("90000000000 10 9 1\n9\n");
  CHECK(numbers.family == set_family{{0, 1, 2, 3}, {1}});
  CHECK(numbers.elements.numeric());
  CHECK(numbers.elements[3] == "90000000000");
}

TEST_CASE("pairs are told from sets of two by a comment, or by the format") {
  const set_family pairs{{0}, {0, 1}};
  CHECK(family_from("# left right\n5 0\n5 3\n2 0\n").family == pairs);
  CHECK(family_from("5 0\n5 3\n2 0\n", file_format::pairs).family == pairs);
  CHECK(family_from("5 0\n5 3\n2 0\n").family.set_count() == 3);
}

TEST_CASE("pairs in CSV, and the rows of a Matrix Market file") {
  const labeled_family read = family_from("Patient;Attribute\nAnn;fever\nBo;fever\nAnn;\"a;b\"\n");
  CHECK(read.family == set_family{{0, 1}, {0}});
  CHECK(read.sets[1] == "Bo");
  CHECK(read.elements[1] == "a;b");
  CHECK(family_from("%%MatrixMarket matrix coordinate real general\n2 3 3\n1 3 1\n2 1 0\n2 2 5\n")
            .family == set_family{{2}, {1}});
}

TEST_CASE("a malformed family is refused with its line") {
  const auto refused = [](const std::string& text, const char* message) {
    CHECK_THROWS_WITH_AS(family_from(text), doctest::Contains(message), input_error);
  };
  refused("2 2 2 1\n1 1\n3 1\n", "line 3: the set 3 is not from 1 to 2");
  refused("2 2 2 1\n1 1\n2 0\n", "line 3: the element 0 is not from 1 to 2");
  refused("2 2 2 1\n1 1\n2 x\n", "line 3: the element 'x' is not a whole number");
  refused("2 2 2 1\n1 1\n2\n", "line 3: the element is missing");
  refused("2 2 4 1\n1 1\n2 2\n", "may be truncated");
  refused("2 2 1 -1\n1 1\n", "line 1: the number of sets to choose '-1'");
  refused("9000000000 2 1 1\n1 1\n", "past the limit");
  refused("# pairs\n1 2\n2 3\n4\n", "line 4: the second label is missing");
}

} // namespace cliquary::test

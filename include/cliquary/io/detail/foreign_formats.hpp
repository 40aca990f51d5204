// Formats that are known and not read, each with a way to convert it.
#pragma once

#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <span>
#include <string_view>

namespace cliquary::detail {

struct foreign_format {
  std::string_view start;
  std::string_view within; ///< What the first piece of the file must have too.
  std::string_view refusal;
};

inline std::string_view refusal_among(std::span<const foreign_format> formats,
                                      std::string_view piece) {
  for (const auto& [start, within, refusal] : formats) {
    if (piece.starts_with(start) && contains(piece, within)) {
      return refusal;
    }
  }
  return {};
}

/// The refusal of a file that starts with these bytes, or nothing.
inline std::string_view foreign_binary(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr std::string_view pickle =
      "this is a Python pickle; load it, and save it with DataFrame.to_csv or "
      "networkx.write_graphml";
  constexpr std::string_view of_r =
      "this is an RDS or RData file of R; convert it with write.csv(readRDS(FILE), OUT)";
  constexpr foreign_format formats[] = {
      {"\x1F\x8B", "", "the file is compressed with gzip; unpack it first"},
      {"\xFD\x37zXZ", "", "the file is compressed with xz; unpack it first, as with xz -dc FILE"},
      {"\x28\xB5\x2F\xFD", "",
       "the file is compressed with zstd; unpack it first, as with zstd -dc FILE"},
      {"BZh", "1AY&SY",
       "the file is compressed with bzip2; unpack it first, as with bzip2 -dc FILE"},
      {"7z\xBC\xAF", "", "this is a 7z archive; unpack it first"},
      {"", "\0ustar"sv, "this is a tar archive; unpack it first"},
      {"PK\3\4", ".npy",
       "this is an npz archive of NumPy or SciPy; convert its array to CSV with numpy.savetxt, or "
       "its sparse matrix with scipy.io.mmwrite"},
      {"PK\3\4", "opendocument", "this is an ods workbook; save the table as CSV"},
      {"PK\3\4", "xl/", "this is an xlsx workbook of Excel; save the table as CSV"},
      {"PK\3\4", "",
       "this is a zip archive or an xlsx workbook; unpack it, or save the table as CSV"},
      {"\xD0\xCF\x11\xE0", "", "this is an xls workbook of Excel; save the table as CSV"},
      {"\x93NUMPY", "",
       "this is an npy file of NumPy; convert it to CSV with numpy.savetxt(OUT, numpy.load(FILE), "
       "delimiter=',')"},
      {"MATLAB ", "MAT-file",
       "this is a mat file of MATLAB; convert its matrix to CSV with writematrix, or with "
       "scipy.io.loadmat and scipy.io.mmwrite"},
      {"\x89HDF", "",
       "this is an HDF5 file; convert it to CSV with pandas.read_hdf(FILE).to_csv(OUT)"},
      {"PAR1", "\x15",
       "this is a Parquet file; convert it to CSV with pandas.read_parquet(FILE).to_csv(OUT)"},
      {"ARROW1\0"sv, "",
       "this is an Arrow or Feather file; convert it to CSV with "
       "pandas.read_feather(FILE).to_csv(OUT)"},
      {"DIMOD", "\0"sv,
       "this is a binary file of dimod; convert it with json.dump(dimod.BQM.from_file(IN)"
       ".to_serializable(), OUT)"},
      {"SQLite format 3", "", "this is an SQLite database; export its table as CSV"},
      {"%PDF-", "", "this is a PDF document; save its table as CSV"},
      {"\x80\2", "", pickle},
      {"\x80\3", "", pickle},
      {"\x80\4", "", pickle},
      {"\x80\5", "", pickle},
      {"X\n\0\0"sv, "", of_r},
      {"RDX", "\nX\n\0"sv, of_r}};
  return refusal_among(formats, bytes);
}

/// The same for a text, from its first character that is no blank.
inline std::string_view foreign_text(std::string_view text) {
  constexpr std::string_view printed_sparse =
      "this is a sparse matrix as SciPy prints it, which may leave entries out; write it with "
      "scipy.io.mmwrite";
  constexpr std::string_view html = "this is HTML; convert its table to CSV with pandas.read_html";
  constexpr foreign_format formats[] = {
      {"<", "<gexf",
       "this is GEXF; convert it to GraphML with networkx.write_graphml(networkx.read_gexf(FILE), "
       "OUT), or export GraphML from Gephi"},
      {"<", "<Workbook", "this is a workbook in XML; save the table as CSV"},
      {"<", "<html", html},
      {"<table", "", html},
      {"<", "sparse matrix of", printed_sparse},
      {"<", "sparse array of", printed_sparse},
      {"LEDA.GRAPH", "", "this is a LEDA graph; convert it to GraphML with networkx.read_leda"},
      {">>digraph6<<", "", "this is digraph6; convert it to graph6 with nauty's underlyingg"},
      {"nodedef>", "", "this is GDF; export GraphML from Gephi"},
      {"#NEXUS", "", "this is a NEXUS file; save its distances as PHYLIP or CSV"},
      {"# Created by Octave", "", "this is a text file of Octave; save the matrix with csvwrite"},
      {"@relation", "@data", "this is an ARFF file; convert it to CSV with scipy.io.arff.loadarff"},
      {"@RELATION", "@DATA",
       "this is an ARFF file; convert it to CSV with scipy.io.arff.loadarff"}};
  return refusal_among(formats, text);
}

} // namespace cliquary::detail

#!/usr/bin/env python3
"""Simulates many ranks from the --rank-log of a run on few, and prints their efficiency.

From the log come the time of a node, the sizes of the subproblems that changed hands, the wait for
one, and the messages. In the model a rank that runs dry gets a share of the largest piece of work,
drawn from the measured shares, after the measured wait and a queue at rank 0. The total work does
not grow with the ranks, and reading and the root cost nothing.
"""

from __future__ import annotations

import argparse
import csv
import heapq
import itertools
import random
from dataclasses import dataclass
from pathlib import Path

from suite import print_row


def seconds_between_reports(ranks: int) -> float:
    """As in tree_agent.hpp."""
    return max(ranks, 50) / 1000


@dataclass
class Measured:
    fractions: list[float]
    seconds_for_node: float
    wait: float
    messages_for_share: float


def measure(log: Path, seconds: float) -> Measured:
    with log.open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    fractions = []
    for row in rows:
        shares = [int(share) for share in row["shares"].split()]
        # The ranks advance alike, so all together have that many times what this one has left.
        left = [len(rows) * own for own in itertools.accumulate(reversed(shares))]
        fractions += [share / whole for share, whole in zip(reversed(shares), left) if share]
    reports = (len(rows) - 1) * seconds / seconds_between_reports(len(rows))
    return Measured(
        fractions,
        len(rows) * seconds / sum(int(row["nodes"]) for row in rows),
        sum(float(row["seconds_waiting"]) for row in rows) / len(fractions),
        max(4.0, (sum(int(row["messages"]) for row in rows) - reports) / len(fractions)),
    )


def efficiency(measured: Measured, ranks: int, work: float, seconds_for_message: float) -> float:
    draw = random.Random(0)
    busy_with_reports = ranks * seconds_for_message / seconds_between_reports(ranks)
    service = measured.messages_for_share * seconds_for_message / (1 - busy_with_reports)
    ends = [work] + [0.0] * (ranks - 1)
    free_to_give = [0.0] * ranks
    soonest = sorted((end, rank) for rank, end in enumerate(ends))
    latest = [(-work, 0)]
    queue_ends = 0.0
    while soonest:
        now, rank = heapq.heappop(soonest)
        if now != ends[rank]:
            continue
        while -latest[0][0] != ends[latest[0][1]]:
            heapq.heappop(latest)
        donor = latest[0][1]
        queue_ends = max(queue_ends, now) + service
        arrival = max(queue_ends, free_to_give[donor]) + measured.wait
        if ends[donor] - arrival < measured.wait:
            continue
        gift = max(draw.choice(measured.fractions) * (ends[donor] - arrival), measured.seconds_for_node)
        ends[donor], ends[rank] = ends[donor] - gift, arrival + gift
        for each in (donor, rank):
            free_to_give[each] = arrival
            heapq.heappush(soonest, (ends[each], each))
            heapq.heappush(latest, (-ends[each], each))
    return work / ranks / max(ends)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("log", type=Path, help="of a run with one thread and one core for each rank")
    parser.add_argument("seconds", type=float, help="that the run took")
    parser.add_argument("--ranks", type=int, nargs="+", default=[2, 64, 1024])
    parser.add_argument("--hours", type=float, nargs="+", default=[0.01, 1, 100], help="of work on one core")
    parser.add_argument("--message", type=float, default=50e-6, help="seconds that rank 0 spends on one")
    given = parser.parse_args()
    measured = measure(given.log, given.seconds)
    print(f"{len(measured.fractions)} subproblems, each with {measured.messages_for_share:.1f} messages", end=" ")
    print(f"and a wait of {1000 * measured.wait:.1f} ms\n")
    print_row("Hours on one core", *(f"{ranks:,} ranks" for ranks in given.ranks))
    print("|--:" * (1 + len(given.ranks)) + "|")
    for hours in given.hours:
        print_row(f"{hours:g}", *(f"{efficiency(measured, n, 3600 * hours, given.message):.0%}" for n in given.ranks))


if __name__ == "__main__":
    main()

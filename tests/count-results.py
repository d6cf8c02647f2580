"""Adds up the results of test runners. Each argument is EXIT-STATUS:JUNIT-FILE."""
import collections
import sys
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    if case.find("failure") is not None or case.find("error") is not None:
        return "failed"
    return "passed" if case.find("skipped") is None else "skipped"


def count(status: str, path: str) -> collections.Counter[str]:
    try:
        counts = collections.Counter(map(outcome, ElementTree.parse(path).iter("testcase")))
    except (OSError, ElementTree.ParseError) as error:
        print(f"{path}: {error}", file=sys.stderr)
        return collections.Counter(failed=1)
    if status != "0":  # a crash or a leak at exit belongs to no single test
        counts["failed"] = max(counts["failed"], 1)
    return counts


def main() -> int:
    total: collections.Counter[str] = collections.Counter()
    for argument in sys.argv[1:]:
        total += count(*argument.split(":", 1))
    print(f"{total['passed']} passed, {total['failed']} failed, {total['skipped']} skipped")
    return 1 if total["failed"] or not total["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())

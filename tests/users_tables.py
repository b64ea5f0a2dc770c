"""The small margins that the tests of users' tables write in many ways."""

from collections import Counter

SEX = {"M": 48, "F": 52}
AGE = {"0-17": 20, "18+": 80}
BOTH = {"sex": SEX, "age": AGE}
SEX_ROWS = [["sex", "n"], ["M", 48], ["F", 52]]
AGE_ROWS = [["Age", "Freq"], ["0-17", 20], ["18+", 80]]
THOUSAND = {"sex": {"M": 480, "F": 520}, "age": {"0-17": 200, "18+": 800}}
ZONES = {"zone": {"1": 50, "2": 50}, "sex": {"F": 53, "M": 47}}


def margins(result):
    people = result.people
    return {name: dict(Counter(people[name].to_pylist())) for name in people.column_names}


def two_blocks(blank="", extra=("", "", "", "", "")):
    lines = ["block,sex,age,n", f"s,M,{blank},48", f"s,F,{blank},52"]
    lines += [f"a,{blank},0-17,20", f"a,{blank},18+,80"]
    return " / ".join(f"{line},{cell}" for line, cell in zip(lines, extra, strict=True))

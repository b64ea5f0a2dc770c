"""Plot a workspace's age pyramid, and education, condition and marital status by year of age.

python benchmarks/ages.py '037006' ages.png
"""

import sys

import matplotlib.pyplot as plt

from animarium.publish.release.outbox import connect
from animarium.storage.workspace import Workspace

pattern, picture = sys.argv[1:]
figure, axes = plt.subplots(2, 4, figsize=(20, 9), layout="constrained")
with connect(Workspace.current()) as db:
    people = db.execute(
        "select sesso, eta_anni, cittadinanza, istruzione, condizione, stato_civile "
        "from population where comune glob ?",
        [pattern],
    ).df()
for row, (sex, group) in zip(axes, people.groupby("sesso"), strict=True):
    for axis, attribute in zip(row, people.columns[2:], strict=True):
        counts = group.groupby(["eta_anni", attribute]).size().unstack(fill_value=0)
        shown = counts if attribute == "cittadinanza" else counts.div(counts.sum(axis=1), axis=0)
        shown.plot(ax=axis, title=f"{sex}: {attribute}", grid=True)
figure.savefig(picture, dpi=80)

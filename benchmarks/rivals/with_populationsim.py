"""PopulationSim, with the steps of its CALM example and its numba balancer.

It weights a sample of households, and there is none: so each possible type of person is a
household of one, all of one weight.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd
import populationsim
import yaml
from contender import FOLDER, Task, load, measure

WORK = FOLDER / "populationsim"
IMPORTANCE, TOTAL_IMPORTANCE = 1000, 1_000_000_000


def write_inputs(task: Task) -> None:
    for name in ("configs", "data", "output"):
        (WORK / name).mkdir(parents=True, exist_ok=True)
    places, types = np.arange(1, len(task["totals"]) + 1), np.arange(len(task["types"]))
    local = [f"local{cell}" for cell in range(len(task["local_members"]))]
    city = [f"city{cell}" for cell in range(len(task["city_members"]))]
    members = np.vstack([task["local_members"], task["city_members"]]).T.astype(int)
    weight = max(round(task["totals"].sum() / len(types)), 1)
    tables = {
        "households": pd.DataFrame(members, columns=local + city).assign(
            hh_id=types, weight=weight, SEED=1
        ),
        "persons": pd.DataFrame({"hh_id": types}),
        "geo_cross_walk": pd.DataFrame(
            {"REGION": 1, "SEED": 1, "ZONE": task["parents"] + 1, "PLACE": places}
        ),
        "PLACE_control_data": pd.DataFrame(whole(task["local_targets"]), columns=local).assign(
            PLACE=places, total=task["totals"]
        ),
        "SEED_control_data": pd.DataFrame([whole(task["city_targets"])], columns=city).assign(
            SEED=1
        ),
    }
    for name, table in tables.items():
        table.to_csv(WORK / "data" / f"{name}.csv", index=False)
    controls = [("total", "PLACE", TOTAL_IMPORTANCE, "households.weight > 0")]
    controls += [(name, "PLACE", IMPORTANCE, f"households.{name} == 1") for name in local]
    controls += [(name, "SEED", IMPORTANCE, f"households.{name} == 1") for name in city]
    pd.DataFrame(controls, columns=["target", "geography", "importance", "expression"]).assign(
        seed_table="households", control_field=lambda rows: rows["target"]
    ).to_csv(WORK / "configs" / "controls.csv", index=False)
    below_seed = ["ZONE", "PLACE"] if task["parents"].any() else ["PLACE"]
    write_settings(WORK / "configs" / "settings.yaml", list(tables), below_seed)


def whole(targets: np.ndarray) -> np.ndarray:
    return targets.round().astype(int)


def write_settings(path: Path, tables: list[str], below_seed: list[str]) -> None:
    settings = {
        "INTEGERIZE_WITH_BACKSTOPPED_CONTROLS": True,
        "SUB_BALANCE_WITH_FLOAT_SEED_WEIGHTS": False,
        "GROUP_BY_INCIDENCE_SIGNATURE": True,
        "USE_SIMUL_INTEGERIZER": True,
        "USE_CVXPY": False,
        "USE_NUMBA": True,
        "checkpoints": False,
        # The example's cap of 30 suits a real sample; here the weights start far from the truth.
        "max_expansion_factor": 10_000,
        "geographies": ["REGION", "SEED", *below_seed],
        "seed_geography": "SEED",
        "household_weight_col": "weight",
        "household_id_col": "hh_id",
        "total_hh_control": "total",
        "input_table_list": [
            {"tablename": name, "filename": f"{name}.csv"}
            | ({"index_col": "hh_id"} if name == "households" else {})
            for name in tables
        ],
        "output_tables": {"action": "include", "tables": ["expanded_household_ids"]},
        "models": [
            "input_pre_processor",
            "setup_data_structures",
            "initial_seed_balancing",
            "meta_control_factoring",
            "final_seed_balancing",
            "integerize_final_seed_weights",
            *(f"sub_balancing.geography={level}" for level in below_seed),
            "expand_households",
            "write_tables",
        ],
    }
    path.write_text(yaml.safe_dump(settings))


def run(task: Task) -> np.ndarray:
    parser = argparse.ArgumentParser()
    populationsim.add_run_args(parser)
    populationsim.run(parser.parse_args(["--working_dir", str(WORK)]))
    people = pd.read_csv(WORK / "output" / "final_expanded_household_ids.csv")
    counts = np.zeros((len(task["totals"]), len(task["types"])))
    np.add.at(counts, (people["PLACE"] - 1, people["hh_id"]), 1)
    return counts


task = load()
write_inputs(task)
measure(lambda: run(task))

"""Stand-ins, for sqlfluff, for the macros that query the warehouse."""


def seed_rows(name):
    return [{"attribute": "istruzione", "census_classes": 5}]


def traits(chained=False):
    return ["stato_civile", "istruzione"]


def answers():
    return ["MH", "AMBIENTE", "FIDUCIA"]


def labels_of(attribute):
    return ["zero_o_meno", "0-10000", "10000+"]


def build_settings():
    return ["comuni"]

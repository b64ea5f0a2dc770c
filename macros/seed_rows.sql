{# A seed's rows, from its file and not its table, so that models compile before any is built. #}
{% macro seed_rows(name) %}
    {% if not execute %}{{ return([]) }}{% endif %}
    {% set read = graph.setdefault("seed_rows", {}) %}
    {% if name in read %}{{ return(read[name]) }}{% endif %}
    {# Not the seed's own `root_path`: a parsed project may have been moved since. #}
    {% set parsed = graph.nodes["seed.animarium." ~ name].root_path | replace("\\", "/") %}
    {% set package = [] if project_name == "animarium" else parsed.split("/")[-2:] %}
    {% set parts = [invocation_args_dict.project_dir] + package + ["seeds", name ~ ".csv"] %}
    {% set pattern = modules.re.sub("([*?[])", "[\\1]", parts | join("/")) %}
    {% set rows = run_query("from read_csv(" ~ literal(pattern) ~ ", header = true)").rows %}
    {{ return(read.setdefault(name, rows)) }}
{% endmacro %}

{% macro labels_of(attribute) %}
    {% set rows = seed_rows("categories") | selectattr("attribute", "eq", attribute) %}
    {{ return(rows | map(attribute="label") | list) }}
{% endmacro %}

{# The donated answers. #}
{% macro answers() %}
    {{ return(seed_rows("avq_variables") | map(attribute="variable") | list) }}
{% endmacro %}

{# What ring 1 adds to zone, sex and age: in the order of the columns, or in that of the prior. #}
{% macro traits(chained=false) %}
    {% set rows = seed_rows("traits") %}
    {% set rows = rows | sort(attribute="chain") if chained else rows %}
    {{ return(rows | map(attribute="attribute") | list) }}
{% endmacro %}

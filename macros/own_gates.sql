{# A checksum of the user's gates, of their models that those read, and of `--vars`. #}
{% macro own_gates_checksum() %}
    {% set found = [] %}
    {% if execute %}
        {% for node in graph.nodes.values() if node.name in (var("animarium_gates", []) or []) %}
            {% do add_checksums(node, found) %}
        {% endfor %}
    {% endif %}
    {% if not found %}{{ return("") }}{% endif %}
    {% for name, value in invocation_args_dict.get("vars", {}).items() if name not in build_settings() %}
        {% do found.append(name ~ value) %}
    {% endfor %}
    {{ return(local_md5(found | unique | sort | join(" "))) }}
{% endmacro %}

{% macro add_checksums(node, found) %}
    {% do found.append(node.name ~ node.checksum.checksum) %}
    {% for key in node.depends_on.nodes | default([]) if key in graph.nodes %}
        {% if graph.nodes[key].package_name != "animarium" %}
            {% do add_checksums(graph.nodes[key], found) %}
        {% endif %}
    {% endfor %}
{% endmacro %}

{# The variables that say what to build, and how. #}
{% macro build_settings() %}
    {{ return(["comuni", "replicate", "draw", "scheduler", "workers", "wave"]) }}
{% endmacro %}

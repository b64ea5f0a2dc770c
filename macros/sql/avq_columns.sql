{# The donated answers, in the order of seeds/avq_variables.csv. #}
{% macro avq_columns() -%}
    SALUTE, CRONI, FUMO, MH, BMI, CPESO, AMBIENTE, FIDUCIA, PUNTIFI1, PUNTIFI2, PUNTIFI3,
    PUNTIFI4, PUNTIFI5, PUNTIFI6, PUNTIFI7, PUNTIFI8, PUNTIFI10, PUNTIFI12, PUNTIFI13,
    FIDMED, FIDINF, FORZE_ARMATE, VOTOUSL
{%- endmacro %}

{{ config(materialized="work_table") }}

{% set home = "hash(via, civico, lon, lat, lon_pubblica, lat_pubblica, indirizzo_fonte)" %}

select
    comune,
    nucleo_pubblico,
    any_value(id_nucleo) filter (ruolo = 'R') as id_nucleo,
    any_value(sezione) filter (ruolo = 'R') as sezione,
    min(tipo_nucleo) as tipo,
    count(*)::integer as members,
    min(hash(zona, sezione, id_nucleo)) = max(hash(zona, sezione, id_nucleo)) as in_one_section,
    min({{ home }}) = max({{ home }}) as in_one_home,
    count(*) = count(tipo_nucleo) and min(tipo_nucleo) = max(tipo_nucleo) as of_one_type,
    (count(*) filter (ruolo = 'R'))::integer as reference_persons,
    (count(*) filter (ruolo = 'P'))::integer as partners,
    (count(*) filter (ruolo = 'F'))::integer as children,
    (count(*) filter (eta_anni < 18))::integer as minors,
    (max(eta_anni) filter (ruolo = 'R'))::integer as reference_age,
    (max(eta_anni) filter (ruolo = 'P'))::integer as partner_age,
    (max(eta_anni) filter (ruolo = 'F'))::integer as eldest_child,
    (min(eta_anni) filter (ruolo = 'F'))::integer as youngest_child,
    (count(*) filter (ruolo in ('R', 'P') and sesso = 'F'))::integer as female_heads,
    (count(*) filter (ruolo in ('R', 'P') and stato_civile = 'coniugato_unito'))::integer
        as married_heads,
    (count(*) filter (ruolo in ('R', 'P') and cittadinanza = 'FRG'))::integer as foreign_heads,
    bool_or(ruolo = 'R' and cittadinanza = 'FRG') as foreign_reference,
    (count(*) filter (cittadinanza = 'FRG'))::integer as foreigners,
    (count(*) filter (condizione = 'occupato'))::integer as workers,
    (count(*) filter (ruolo in ('R', 'P') and condizione = 'occupato'))::integer as working_heads,
    (count(*) filter (
        ruolo in ('R', 'P') and background in ('italiano_nativo', 'italiano_rientrato')
    ))::integer as heads_italian_from_birth,
    {% for parent, sex in [("mother", "F"), ("father", "M")] %}
        -- NULL with no such parent, or with two.
        if(
            count(*) filter (ruolo in ('R', 'P') and sesso = '{{ sex }}') = 1,
            bool_or(origine_genitori = 'non_applicabile')
            filter (ruolo in ('R', 'P') and sesso = '{{ sex }}'),
            null
        ) as {{ parent }}_born_abroad,
    {% endfor %}
    min(istruzione) filter (ruolo in ('R', 'P') and sesso = 'M') as fathers_title
from {{ residents() }}
where nucleo_pubblico is not null
group by comune, nucleo_pubblico

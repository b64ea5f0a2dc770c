{% set work_2018 = "ISTAT, Conciliazione tra lavoro e famiglia, 2018" %}
{% set cnel = "CNEL and ISTAT, 2025" %}
{% set inapp = "INAPP, Rapporto Plus, 2022" %}
{% set men, women = "not woman and age between 25 and 54", "woman and age between 25 and 54" %}
{% set no_child = "not parent and not at_home" %}
{% set grown = "at_home and age between 30 and 39" %}

{# Name, outcome, among whom, one group and another, and their published per cent and source. #}
{% set contrasts = [
    ("fathers_work", "works", men, "parent", no_child, 89.3, 83.6, work_2018,
        "Employed men of 25-54: fathers; others who have left home"),
    ("mothers_work", "works", women, "parent", no_child, 57.0, 72.1, work_2018,
        "Employed women of 25-54: mothers; others who have left home"),
    ("mothers_0_2_work", "works", women, "youngest = 0", no_child, 53.0, 72.1, work_2018,
        "The same, for mothers of a child of 0-2"),
    ("mothers_3_5_work", "works", women, "youngest = 3", no_child, 55.7, 72.1, work_2018,
        "The same, for mothers of a child of 3-5"),
    ("graduate_mothers_work", "works", women ~ " and title = 2", "parent", no_child, 80, 83.7,
        work_2018, "The same, for graduates"),
    ("unschooled_mothers_work", "works", women ~ " and title = 0", "parent", no_child, 34, 55,
        work_2018, "The same, with lower secondary school or less"),
    ("mothers_work_by_title", "works", women ~ " and parent", "title = 2", "title = 0", 80, 34,
        work_2018, "Employed mothers: with a degree; with lower secondary school or less"),
    ("lone_mothers_work", "works", "woman and age between 25 and 64", "parent and not partnered",
        "alone", 62.9, 69.3, cnel, "Employed women of 25-64: lone mothers; living alone"),
    ("partnered_mothers_work", "works", "woman and age between 25 and 64", "parent and partnered",
        "alone", 57.2, 69.3, cnel, "Employed women of 25-64: mothers in a couple; living alone"),
    ("partnered_fathers_work", "works", "not woman and age between 25 and 64",
        "parent and partnered", "alone", 86.3, 77, cnel,
        "Employed men of 25-64: fathers in a couple; living alone"),
    ("degree_by_father", "title = 2", grown, "fathers_title = 2", "fathers_title = 0", 61, 18, inapp,
        "Graduates of 30-39 at home: father with a degree; with lower secondary school or less"),
    ("degree_by_father_diploma", "title = 2", grown, "fathers_title = 1", "fathers_title = 0", 30,
        18, inapp, "The same: father with a diploma; with lower secondary school or less"),
    ("sons_work", "works", "not woman and age between 25 and 39", "not at_home", "at_home",
        "null", "null", none, "Employed men of 25-39: in their own home; in their parents'"),
    ("homemakers_in_couples", "keeps_house", "woman and age between 25 and 59", "partnered",
        "alone", "null", "null", none, "Homemakers among women of 25-59: in a couple; living alone"),
    ("all_foreign", "all_foreign", "true", "heads_foreigners", "false", 67.1, "null",
        "ISTAT, census of 2021, province of Brescia",
        "Households with a foreigner in which all are foreign"),
] %}
{# Levels that no odds were set by. They vary with the place. #}
{% set checks = [
    ("both_work", "both_work", "woman and age between 25 and 64", "partnered", "false", 44.4, "null",
        "ISTAT, 2018", "Couples in which both work, the woman being 25-64"),
    ("jobless_minors", "jobless", "true", "age < 18", "false", 10.7, "null", "Eurostat, 2021",
        "Minors in a household where nobody works"),
    ("homemakers_alone", "alone", "woman", "keeps_house", "false", 19.8, "null",
        "ISTAT, Le casalinghe in Italia, 2016", "Homemakers who live alone"),
    ("homemakers_with_children", "parent and partnered", "woman", "keeps_house", "false", 42.1,
        "null", "ISTAT, Le casalinghe in Italia, 2016", "Homemakers in a couple with children"),
    ("young_at_home", "at_home", "true", "age between 18 and 34", "false", 70.5, "null", "Eurostat",
        "People of 18-34 who live with a parent"),
] %}

with kinds as (
    select
        residents.comune,
        residents.sesso = 'F' as woman,
        if(
            residents.eta_anni < 25,
            18 * (residents.eta_anni >= 18)::int,
            residents.eta_anni // 5 * 5
        ) as age,
        residents.condizione = 'occupato' as works,
        residents.condizione = 'casalinga' as keeps_house,
        {% for column, name in [
            ("residents.istruzione", "title"),
            ("if(residents.ruolo = 'F', homes.fathers_title, null)", "fathers_title"),
        ] %}
            case
                when {{ column }} in ('laurea_o_its', 'post_laurea') then 2
                else ({{ column }} = 'diploma')::int
            end as {{ name }},
        {% endfor %}
        homes.members = 1 as alone,
        residents.ruolo = 'F' as at_home,
        residents.ruolo in ('R', 'P') and homes.partners > 0 as partnered,
        residents.ruolo in ('R', 'P') and homes.children > 0 as parent,
        if(parent, least(homes.youngest_child // 3 * 3, 6), null) as youngest,
        homes.working_heads = 2 as both_work,
        homes.workers = 0 as jobless,
        residents.ruolo = 'R' and homes.foreigners > 0 as heads_foreigners,
        homes.foreigners = homes.members as all_foreign,
        count(*) as people
    from {{ residents() }} as residents
    inner join {{ ref('formed_households') }} as homes
        on residents.comune = homes.comune and residents.nucleo_pubblico = homes.nucleo_pubblico
    group by all
),

listed as (
    select
        comune,
        people,
        unnest([
            {% for _, outcome, among, one, other, _, _, _, _ in contrasts + checks %}
                if({{ among }}, {
                    'position': {{ loop.index }},
                    'side': case when {{ one }} then 1 when {{ other }} then 2 end,
                    'outcome': {{ outcome }}
                }, null),
            {% endfor %}
        ], recursive := true)  -- noqa: AL03
    from kinds
),

counted as (
    select
        comune,
        position,
        coalesce(sum(people) filter (side = 1), 0)::bigint as n,
        sum(people * outcome::int) filter (side = 1) / n as share,
        sum(people) filter (side = 2)::bigint as n_other,
        sum(people * outcome::int) filter (side = 2) / n_other as share_other
    from listed
    where side is not null
    group by comune, position
),

figures (position, contrast, description, published, published_other, source, calibrated) as (
    values
    {% for name, _, _, _, _, one, other, source, description in contrasts + checks %}
        (
            {{ loop.index }}, '{{ name }}', {{ literal(description) }},
            {{ one }}::double / 100, {{ other }}::double / 100,
            {{ literal(source) if source else "null" }}, {{ loop.index <= contrasts | length }}
        ){{ "," if not loop.last }}
    {% endfor %}
)

select
    counted.comune,
    list({
        'contrast': figures.contrast,
        'description': figures.description,
        'n': counted.n,
        'share': counted.share,
        'n_other': counted.n_other,
        'share_other': counted.share_other,
        'odds_ratio': counted.share * (1 - counted.share_other)
        / nullif(counted.share_other * (1 - counted.share), 0),
        'published': figures.published,
        'published_other': figures.published_other,
        'published_odds_ratio': figures.published * (1 - figures.published_other)
        / (figures.published_other * (1 - figures.published)),
        'calibrated': figures.calibrated,
        'source': figures.source
    } order by counted.position) as contrasts
from counted
inner join figures on counted.position = figures.position
group by counted.comune

{# DuckDB macros for users' own queries; docs/how-to/query.md shows each at work. #}
{% macro create_user_macros() %}
    create or replace macro main.tvd(p double[], q double[]) as case
        when len(p) != len(q) or list_count(p) != len(p) or list_count(q) != len(q)
            then error('tvd: the supports differ. Give both sides the same categories.')
        when list_min(p || q) < 0 or list_sum(p) = 0 or list_sum(q) = 0
            then error('tvd: each side needs counts that are not negative and not all zero.')
        else list_sum(
            list_transform(p, lambda n, i: abs(n / list_sum(p) - q[i] / list_sum(q)))
        ) / 2
    end;

    create or replace macro main.tvd_by_label(p, q) as case
        when list_sort(map_keys(p)) != list_sort(map_keys(q))
            then error(format(
                'tvd: the supports differ: {} against {}. Give both sides the same categories, '
                || 'with 0 where one is really empty.', map_keys(p)::varchar, map_keys(q)::varchar
            ))
        else main.tvd(map_values(p), list_transform(map_keys(p), lambda label: q[label]))
    end;

    create or replace macro main.tvd_profile(source, x, given) as table
    with cells as (
        select
            columns(lambda name: name = given) as stratum,
            columns(lambda name: name = x) as category,
            count(*) as n
        from query_table(source)
        group by all
    ),

    shares as (
        select
            stratum,
            n,
            n / sum(n) over (partition by stratum) as conditional,
            sum(n) over (partition by category) / sum(n) over () as marginal
        from cells
        where category is not null
    )

    select stratum, sum(n)::bigint as n, sum(greatest(conditional - marginal, 0)) as tvd
    from shares
    group by stratum
    order by stratum;

    create or replace macro main.tvd_joint(source, x, y, given := null) as table
    with cells as (
        select
            coalesce(*columns(lambda name: name = coalesce(given, x)))::varchar as stratum,
            columns(lambda name: name = x) as first,
            columns(lambda name: name = y) as second,
            count(*) as n
        from query_table(source)
        group by all
    ),

    shares as (
        select
            if(given is null, null, stratum) as part,
            n,
            sum(n) over (partition by part) as total,
            sum(n) over (partition by part, first) as first_total,
            sum(n) over (partition by part, second) as second_total
        from cells
        where first is not null and second is not null
    )

    select
        part as stratum,
        sum(n)::bigint as n,
        sum(greatest(n / total - first_total * second_total / total ** 2, 0)) as tvd
    from shares
    group by part
    order by part;

    create or replace macro main.kish_n_eff(weight) as
    sum(weight::double) ** 2 / sum(weight::double ** 2)
{% endmacro %}

{{ config(materialized="published") }}

{{ checksums(pending(ref('population')), pending(ref('household_members'))) }}

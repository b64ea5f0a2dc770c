-- Fails for a comune whose rows were edited after they passed the gates. A build restores them.
with released as (
    select comune from {{ ref('release') }}
    where status != 'failed'
)

select audited.comune
from {{ ref('audited_checksums') }} as audited
left join {{ ref('current_checksums') }} as stored on audited.comune = stored.comune
where
    audited.comune in (select released.comune from released)
    and audited.checksum is distinct from stored.checksum

{{ config(tags="thorough") }}

-- Fails for a comune whose rows were edited after they passed the gates. A build restores them.
select audited.comune
from store.audited_checksums as audited
inner join {{ ref('release') }} as released on audited.comune = released.comune
left join store.checksums as present on audited.comune = present.comune
where released.status != 'failed' and audited.checksum is distinct from present.checksum

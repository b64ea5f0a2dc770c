select
    taxes.file_id,
    taxes.comune,
    taxes.parte,
    taxes.cap,
    taxes.anno,
    taxes.voce,
    taxes.n,
    taxes.euro
from {{ served('tax_incomes') }} as taxes

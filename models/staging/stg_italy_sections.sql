select
    file_id,
    comune,
    sezione,
    basi,
    list_sum(list_value(*columns('^P(3\d|4[0-5]|6[7-9]|7\d|8[0-2])$'))) as residenti
from {{ served('sections', nearby=true) }}

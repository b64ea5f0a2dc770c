version: 2

models:
  - name: public_residents
    description: The allow-list, and the only way into warehouse/public/ and the public exports.

  - name: audited_checksums
    description: >
      One row per comune: a checksum of the rows that passed the gates.

  - name: current_checksums
    description: The same checksum of the rows as they are now.

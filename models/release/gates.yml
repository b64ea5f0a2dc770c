version: 2

# The gates decide in `verdicts`, before anything is published. These tests report what they did.
models:
  - name: release
    description: >
      `outcomes`, once carried out: each comune that passed has replaced its rows in every table of
      the schema `store`, in one transaction.
    data_tests:
      - gate_holds: {name: gate_sources_intact, arguments: {gate: sources_intact}}
      - gate_holds: {name: gate_counted_once, arguments: {gate: counted_once}}
      - gate_holds: {name: gate_has_base, arguments: {gate: has_base}}
      - gate_holds: {name: gate_uses_allowed, arguments: {gate: uses_allowed}}
      - gate_holds: {name: gate_rings_ran, arguments: {gate: rings_ran}}
      - gate_holds: {name: gate_everyone_once, arguments: {gate: everyone_once}}
      - gate_holds: {name: gate_base_exact, arguments: {gate: base_exact}}
      - gate_holds: {name: gate_cells_met, arguments: {gate: cells_met}}
      - gate_holds: {name: gate_zeros_empty, arguments: {gate: zeros_empty}}
      - gate_holds: {name: gate_nobody_impossible, arguments: {gate: nobody_impossible}}
      - gate_holds: {name: gate_sections_met, arguments: {gate: sections_met}}
      - gate_holds: {name: gate_household_sizes, arguments: {gate: household_sizes}}
      - gate_holds: {name: gate_household_in_one_section, arguments: {gate: household_in_one_section}}
      - gate_holds: {name: gate_household_roles, arguments: {gate: household_roles}}
      - gate_holds: {name: gate_partner_age, arguments: {gate: partner_age}}
      - gate_holds: {name: gate_household_type, arguments: {gate: household_type}}
      - gate_holds: {name: gate_household_membership, arguments: {gate: household_membership}}
      - gate_holds: {name: gate_who_travels, arguments: {gate: who_travels}}
      - gate_holds: {name: gate_flows_met, arguments: {gate: flows_met}}
      - gate_holds: {name: gate_seats_kept, arguments: {gate: seats_kept}}
      - gate_holds: {name: gate_minor_with_adult, arguments: {gate: minor_with_adult}}
      - gate_holds: {name: gate_child_background, arguments: {gate: child_background}}
      - gate_holds: {name: gate_child_origin, arguments: {gate: child_origin}}
      - gate_holds: {name: gate_siblings_agree, arguments: {gate: siblings_agree}}
      - gate_holds: {name: gate_point_in_section, arguments: {gate: point_in_section}}
      - gate_holds: {name: gate_one_home_per_household, arguments: {gate: one_home_per_household}}
      - gate_holds: {name: gate_address_as_declared, arguments: {gate: address_as_declared}}
      - gate_holds: {name: gate_answers_in_universe, arguments: {gate: answers_in_universe}}
      - gate_holds: {name: gate_answers_from_one_donor, arguments: {gate: answers_from_one_donor}}
      - gate_holds: {name: gate_country_fits_citizenship, arguments: {gate: country_fits_citizenship}}
      - gate_holds: {name: gate_country_counts_exact, arguments: {gate: country_counts_exact}}
      - gate_holds: {name: gate_incomes_met, arguments: {gate: incomes_met}}
      - gate_holds: {name: gate_of_your_own}

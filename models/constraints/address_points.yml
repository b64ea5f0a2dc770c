version: 2

models:
  - name: address_points
    description: The distinct addresses of each comune being built, from its latest address file.
    columns:
      - { name: comune, description: ISTAT code of the comune. }
      - { name: via, description: Street. }
      - { name: civico, description: Number with its letter; NULL for a door without one. }
      - { name: lon, description: Longitude; NULL where the comune has not surveyed the door. }
      - { name: lat, description: Latitude. }
      - { name: file_id, description: The file that it comes from. }

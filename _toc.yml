format: jb-book
root: book/intro
parts:
  - caption: The papers
    chapters:
      - file: book/00-conventions
      - file: book/01-waves
      - file: book/02-energy
      - file: book/03-inversion
      - file: book/04-vrancea
      - file: book/05-static
      - file: book/06-sources
      - file: book/07-secondary
  - caption: Real records
    chapters:
      - file: book/08-seismogram
      - file: book/09-performance
      - file: book/10-layers
      - file: book/11-explosions
  - caption: Your own data
    chapters:
      - file: book/guide-readings
      - file: book/guide-records
      - file: book/guide-fetch
      - file: book/guide-offsets
      - file: book/guide-files
  - caption: Reference
    chapters:
      - file: book/scorecard
      - file: book/papers-index
      - file: book/api
        sections:
          - file: book/api-forward
          - file: book/api-papers
      - file: book/citing
      - file: book/references

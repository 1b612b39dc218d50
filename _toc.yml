format: jb-book
root: book/01-waves
chapters:
  - file: book/references

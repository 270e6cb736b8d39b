site_name: Stabwerk
use_directory_urls: false
strict: true
validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
markdown_extensions:
  - tables
  - toc: { permalink: true, toc_depth: 3 }
  - pymdownx.superfences
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_options: { warn_missing_types: false, warn_unknown_params: false, returns_multiple_items: false }
            filters: ["!^_"]
            heading_level: 3
            inherited_members: true
            members_order: source
            preload_modules: [fem, soil, design]
            show_bases: false
            show_root_heading: true
            show_source: false
nav:
  - index.md
  - Tutorials:
      - tutorials/beam.md
      - tutorials/framed-column.md
      - tutorials/fire.md
      - tutorials/mast.md
      - tutorials/comparison.md
  - Guides:
      - commands.md
      - model-file.md
      - loads.md
      - viewer.md
      - python.md
      - studies.md
      - extending.md
  - Reference:
      - keys.md
      - checks.md
      - factors.md
      - rules.md
      - api.md
      - glossary.md
  - Background:
      - methods.md
      - verification.md
      - speed.md
      - architecture.md

title: seiscalc
author: the seiscalc developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, dist, docs, tests, seiscalc, benchmarks, "**.ipynb_checkpoints"]

execute:
  execute_notebooks: force
  timeout: 600
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  extra_footer: >-
    An independent reproduction. Text CC BY 4.0, code BSD-3-Clause, data under their own terms.

sphinx:
  extra_extensions:
    - sphinx-mathjax-offline
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - seiscalc._book.extension
  config:
    language: en
    myst_heading_anchors: 3
    nb_render_markdown_format: myst
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    nb_code_prompt_show: Show the drawing code
    nb_code_prompt_hide: Hide the drawing code
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_custom_sections: [[Attributes, params_style]]
    default_role: literal
    napoleon_attr_annotations: false
    napoleon_use_param: false
    napoleon_use_rtype: false
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_js_files: [scorecard.js]
    html_theme_options:
      navbar_persistent: []
      use_download_button: true
      use_fullscreen_button: false
      home_page_in_toc: true
      search_bar_text: Search the book

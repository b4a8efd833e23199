title: Error-correcting codes, exactly
author: the eccsym authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [.venv, _build, tools, tests, benchmarks, eccsym, "**.ipynb_checkpoints", ".*"]
html:
  favicon: book/_static/icon.svg
execute:
  execute_notebooks: force # widget state is not stored, so it has to be made afresh
  timeout: 300
  stderr_output: error
parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]
sphinx:
  extra_extensions: [sphinx_proof]
  local_extensions:
    tools.sphinx_book: .
  recursive_update: true
  config:
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    myst_heading_anchors: 2
    highlight_language: text # a block with no language holds commands, not Python
    myst_ref_domains: [std] # or a link to a page might mean a function of that name
    html_static_path: [book/_static, _build/vendor]
    html_css_files: [book.css]
    html_context: {default_mode: auto}
    html_theme_options: {navbar_persistent: [], use_download_button: true}
    autodoc_default_options:
      {members: true, imported-members: true, inherited-members: object, undoc-members: true, show-inheritance: true}
    add_module_names: false
    python_use_unqualified_type_names: true
    toc_object_entries_show_parents: hide
    nitpick_ignore_regex: [["py:.*", ".*"]] # types that are not public have no entry to link to
    mathjax_path: mathjax/tex-chtml-full.js

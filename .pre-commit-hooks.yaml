- id: initlint
  name: initlint
  description: Finds the Java initialization bugs that a commit introduces.
  language: node
  entry: initlint check
  args: [--base, HEAD]
  files: \.java$
  # The whole repository is the context for a change.
  pass_filenames: false

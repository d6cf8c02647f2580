# The head and foot of every document. For your own, copy this file to
# /etc/lcmqa/letterheads/default.yaml or ~/.config/lcmqa/letterheads/default.yaml.
format: lcmqa-letterhead 1
paper: A4          # or Letter
colour: "#1f3a5f"  # of titles and rules
# company: Example Displays Ltd.
# address: [12 Harbour Road, Taichung 407, quality@example.com]
# logo: logo.png   # PNG or JPEG, beside this file
# footer: Form QA-017, revision C
# fonts: [Liberation Sans, Noto Sans CJK JP]

# Who may run which program here. A saved change is in force within a second.
version: 1

# observe records what would be refused, and lets it through. enforce refuses it.
mode: observe

# Let people work for a while, and then run 'sluice suggest'. Where an app has roots, only
# programs beneath them may run: it lists the folders in use, and you choose among them.
apps:%s

# The container's roles, as the applications declare them. Only these are recorded, so add
# any others now.
roles: [%s]

# Such as Planners: [user:ann, user:bob]. 'sluice suggest' uses the groups that fit.
groups: {}

# Who may run what beneath the roots. 'sluice suggest' fills this in.
folders: {}

audit:
  directory: %s
  # true records permitted runs too, so that 'sluice diff --replay' sees all traffic.
  allowed: false

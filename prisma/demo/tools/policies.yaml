# Who may use the bank's internal tools. Services ask about these over the decision API.
permissions:
  - { name: tools.read, description: See a tool and its settings, resource_type: tool, action: read, system: true }
  - { name: tools.execute, description: Run a tool, resource_type: tool, action: execute, system: true }
  - { name: tools.update, description: Change a tool's settings, resource_type: tool, action: update }
  - { name: tools.delete, description: Retire a tool, resource_type: tool, action: delete }
  - { name: reports.read, description: Open a report, resource_type: report, action: read }
  - name: reports.export
    description: Download a report's rows. Off until exports are watermarked.
    resource_type: report
    action: export
    active: false

roles:
  - name: auditor
    permissions: [tools.read, reports.*]
  - name: tool-reader
    description: Browses the tools and reports.
    permissions: [tools.read, reports.read]
  - name: tool-operator
    description: Runs tools.
    scope: team
    inherits: tool-reader
    permissions: [tools.execute]
  - name: tool-keeper
    description: Looks after every tool.
    inherits: tool-operator
    permissions: [tools.*]
  - name: fraud-analyst
    description: Investigates suspect payments.
    inherits: tool-operator

policies:
  - name: team-tools
    description: A team may see and run the tools that it shares.
    effect: allow
    actions: [read, execute]
    resource_types: [tool]
    conditions:
      - resource.visibility == "team"
      - resource.team_id IN subject.teams

  - name: owner-manages
    description: An owner may do anything to their own tool or report.
    effect: allow
    resource_types: [tool, report]
    conditions:
      - resource.owner_email == subject.email

  - name: branch-hours
    description: Branch staff run tools only while the branch is open.
    effect: deny
    priority: 10
    actions: [execute]
    resource_types: [tool]
    timezone: Europe/London
    conditions:
      - subject.has_tag("branch-staff")
      - context.hour < 9 OR context.hour >= 17 OR context.weekday IN [0, 6]
    message: The branch is closed. Tools run from 09:00 to 17:00, Monday to Friday.

  - name: office-network
    description: A sensitive tool runs only from the bank's own network.
    effect: deny
    actions: [execute]
    conditions:
      - NOT (context.ip IN policy.office_ranges)
    office_ranges: [10.20.0.0/16, "2001:db8:20::/48"]
    message: Connect to the office network to run this tool.

resource_rules:
  - resource_type: tool
    resource_id: freeze-account
    policy: office-network
    allowed_roles: [fraud-analyst, tool-keeper]
    denied_users: [contractor@acme.test]

subjects:
  - { id: user@acme.test, email: user@acme.test, teams: [branch, offers], tags: [branch-staff] }
  - id: teammate@acme.test
    email: teammate@acme.test
    roles: [tool-reader]
    teams: [offers]
    team_roles: { branch: [tool-operator] }
  - { id: api-admin@acme.test, email: api-admin@acme.test, roles: [tool-keeper], teams: [platform] }
  - { id: access-admin@acme.test, email: access-admin@acme.test, teams: [risk] }
  - { id: analyst@acme.test, email: analyst@acme.test, roles: [fraud-analyst], teams: [risk] }
  - { id: contractor@acme.test, email: contractor@acme.test, roles: [tool-keeper], teams: [platform] }

resources:
  - { type: tool, id: balance-lookup, visibility: team, team_id: branch, owner_email: host-admin@acme.test }
  - { type: tool, id: offer-pricer, visibility: team, team_id: offers, owner_email: user@acme.test }
  - { type: tool, id: rate-sandbox, visibility: private, team_id: offers, owner_email: teammate@acme.test }
  - { type: tool, id: freeze-account, visibility: private, team_id: risk, owner_email: analyst@acme.test }
  - { type: report, id: daily-takings, team_id: branch, owner_email: host-admin@acme.test }

- name: Branch staff run their team's tool while the branch is open
  check:
    subject: { id: user@acme.test }
    action: execute
    resource: { type: tool, id: balance-lookup }
    context: { time: "2030-01-09T10:00:00Z" }
  expect: { allowed: true, matchingPolicies: [team-tools] }

- name: Branch staff run no tool in the evening
  check:
    subject: { id: user@acme.test }
    action: execute
    resource: { type: tool, id: balance-lookup }
    context: { time: "2030-01-09T19:00:00Z" }
  expect: { allowed: false }

- name: A fraud analyst freezes an account from the office
  check:
    subject: { id: analyst@acme.test }
    action: execute
    resource: { type: tool, id: freeze-account }
    context: { ip: 10.20.4.7 }
  expect: { allowed: true }

- name: The contractor cannot freeze an account
  check:
    subject: { id: contractor@acme.test }
    action: execute
    resource: { type: tool, id: freeze-account }
    context: { ip: 10.20.4.7 }
  expect: { allowed: false }

- name: A teller sees open accounts, and no tax id
  request: { method: GET, path: /v1/accounts, claims: { role: teller } }
  response:
    status: 200
    body:
      - { accountNo: "1001", type: savings, status: open, balance: 250, taxId: 000-11-2222 }
      - { accountNo: "1002", type: savings, status: frozen, balance: 90, taxId: 000-33-4444 }
  expect:
    allowed: true
    body:
      - { accountNo: "1001", type: savings, status: open, balance: 250 }

- name: A customer sees only their own accounts
  request: { method: GET, path: /v1/accounts, claims: { role: customer, customer_id: c-1 } }
  response:
    status: 200
    body:
      - { accountNo: "1001", customerId: c-1 }
      - { accountNo: "1002", customerId: c-2 }
  expect:
    allowed: true
    body:
      - { accountNo: "1001", customerId: c-1 }

- name: A customer reads their own profile
  request: { method: GET, path: /v1/customers/c-1, claims: { role: customer, customer_id: c-1 } }
  expect: { allowed: true }

- name: A customer cannot read another's profile
  request: { method: GET, path: /v1/customers/c-2, claims: { role: customer, customer_id: c-1 } }
  expect: { allowed: false }

- name: A teller cannot release a transfer
  request: { method: POST, path: /v1/transfers/t-1/release, claims: { role: teller } }
  expect: { allowed: false }

openapi: 3.0.3
info: { title: Bank accounts, version: 1.0.0 }
servers: [{ url: /v1 }]
paths:
  /accounts:
    get:
      summary: List accounts
      tags: [Accounts]
      responses:
        "200":
          description: The accounts.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Account" } }
              example:
                - {
                    accountNo: "4100-118",
                    customerId: C-204,
                    type: chequing,
                    status: open,
                    balance: 2840.15,
                    taxId: "000-00-0204",
                  }
                - {
                    accountNo: "4100-342",
                    customerId: C-204,
                    type: savings,
                    status: open,
                    balance: 15200.5,
                    taxId: "000-00-0204",
                  }
                - {
                    accountNo: "7300-027",
                    customerId: C-311,
                    type: business,
                    status: open,
                    balance: 184090.75,
                    taxId: "000-00-0311",
                  }
                - {
                    accountNo: "4100-560",
                    customerId: C-478,
                    type: chequing,
                    status: frozen,
                    balance: 96.4,
                    taxId: "000-00-0478",
                  }
                - {
                    accountNo: "4100-731",
                    customerId: C-590,
                    type: savings,
                    status: open,
                    balance: 7310.25,
                    taxId: "000-00-0590",
                  }
    post:
      summary: Open an account
      tags: [Accounts]
      requestBody: { content: { application/json: { schema: { $ref: "#/components/schemas/Account" } } } }
      responses: { "201": { $ref: "#/components/responses/Account" } }
  /accounts/{accountNo}:
    parameters: [{ $ref: "#/components/parameters/accountNo" }]
    get:
      summary: Read an account
      tags: [Accounts]
      responses: { "200": { $ref: "#/components/responses/Account" } }
    delete:
      summary: Close an account
      tags: [Accounts]
      responses: { "204": { description: Closed. } }
  /accounts/{accountNo}/freeze:
    parameters: [{ $ref: "#/components/parameters/accountNo" }]
    post:
      summary: Freeze an account
      tags: [Accounts]
      responses: { "200": { $ref: "#/components/responses/Account" } }
  /transfers:
    get:
      summary: List transfers
      tags: [Transfers]
      responses:
        "200":
          description: The transfers.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: { type: array, items: { $ref: "#/components/schemas/Transfer" } }
              example:
                items:
                  - { transferId: T-9001, customerId: C-204, amount: 250, state: settled, riskScore: 4 }
                  - { transferId: T-9002, customerId: C-311, amount: 42000, state: held, riskScore: 81 }
                  - { transferId: T-9003, customerId: C-590, amount: 1900, state: pending, riskScore: 12 }
                  - { transferId: T-9004, customerId: C-204, amount: 12500, state: settled, riskScore: 37 }
    post:
      summary: Make a transfer
      tags: [Transfers]
      requestBody: { content: { application/json: { schema: { $ref: "#/components/schemas/Transfer" } } } }
      responses: { "202": { description: Accepted. } }
  /transfers/{transferId}/release:
    post:
      summary: Release a held transfer
      tags: [Transfers]
      parameters: [{ name: transferId, in: path, required: true, schema: { type: string } }]
      responses: { "204": { description: Released. } }
  /customers/{customerId}:
    get:
      summary: Read a customer's profile
      tags: [Customers]
      parameters: [{ name: customerId, in: path, required: true, schema: { type: string } }]
      responses:
        "200":
          description: The profile.
          content: { application/json: { schema: { $ref: "#/components/schemas/Customer" } } }
  /reports/daily-balances:
    get:
      summary: Daily balances by branch
      tags: [Reports]
      responses:
        "200":
          description: One row for each branch.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  required: [branch]
                  properties:
                    branch: { type: string, enum: [north, south, east, west] }
                    date: { type: string, format: date }
                    deposits: { type: number }
                    withdrawals: { type: number }
components:
  parameters:
    accountNo: { name: accountNo, in: path, required: true, schema: { type: string } }
  responses:
    Account:
      description: The account.
      content: { application/json: { schema: { $ref: "#/components/schemas/Account" } } }
  schemas:
    Account:
      type: object
      required: [accountNo, customerId, type, status]
      properties:
        accountNo: { type: string, example: "4100-118" }
        customerId: { type: string, example: C-204 }
        type: { type: string, enum: [chequing, savings, business] }
        status: { type: string, enum: [open, frozen, closed] }
        balance: { type: number, example: 2840.15 }
        taxId: { type: string, example: "000-00-0204" }
    Transfer:
      type: object
      required: [transferId, customerId, amount]
      properties:
        transferId: { type: string, example: T-9001 }
        customerId: { type: string, example: C-204 }
        amount: { type: number, example: 250 }
        state: { type: string, enum: [pending, held, settled] }
        riskScore: { type: integer, minimum: 0, maximum: 100 }
    Customer:
      type: object
      required: [customerId]
      properties:
        customerId: { type: string, example: C-204 }
        email: { type: string, example: c204@customers.test }
        since: { type: string, format: date }
        creditScore: { type: integer, minimum: 300, maximum: 900 }
        taxId: { type: string, example: "000-00-0204" }

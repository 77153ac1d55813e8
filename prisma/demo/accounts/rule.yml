ruleBodies:
  standard-role-access:
    ruleType: req-acc
    actions: [{ actionClassName: com.networknt.rule.RoleBasedAccessControlAction }]
  standard-row-filter:
    ruleType: res-fil
    actions: [{ actionClassName: com.networknt.rule.ResponseRowFilterAction }]
  standard-column-filter:
    ruleType: res-fil
    actions: [{ actionClassName: com.networknt.rule.ResponseColumnFilterAction }]
  own-profile:
    ruleName: A customer's own profile
    ruleDesc: Allows a caller whose customer_id claim is the customerId in the path.
    ruleType: req-acc
    conditionSecurityProfile: standard
    expression: endpoint == "/v1/customers/" + auditInfo.subject_claims.ClaimsMap.customer_id + "@get"
endpointRules:
  /v1/accounts@get: &readAccounts
    req-acc: [standard-role-access]
    res-fil: [standard-row-filter, standard-column-filter]
    permission:
      roles: auditor customer manager teller
      row:
        role:
          auditor: all
          manager: all
          customer: [{ colName: customerId, colValue: "@customer_id" }]
          teller:
            - { colName: status, colValue: open }
            - { colName: type, operator: in, colValue: [chequing, savings] }
      col:
        role:
          auditor: "!taxId"
          teller: accountNo,customerId,type,status,balance
  /v1/accounts/{accountNo}@get: *readAccounts
  /v1/accounts@post: &managerOnly
    req-acc: [standard-role-access]
    permission: { roles: manager }
  /v1/accounts/{accountNo}@delete: *managerOnly
  /v1/transfers/{transferId}/release@post: *managerOnly
  /v1/accounts/{accountNo}/freeze@post: *managerOnly
  /v1/transfers@get:
    req-acc: [standard-role-access]
    res-fil: [standard-row-filter, standard-column-filter]
    permission:
      roles: auditor customer manager teller
      row:
        role:
          auditor: all
          manager: all
          customer: [{ colName: customerId, colValue: "@customer_id" }]
          teller: [{ colName: amount, operator: "<=", colValue: 10000 }]
      col:
        role:
          customer: "!riskScore"
          teller: "!riskScore"
  /v1/transfers@post:
    req-acc: [standard-role-access]
    permission: { roles: manager teller }
  /v1/customers/{customerId}@get:
    req-acc: [standard-role-access, own-profile]
    res-fil: [standard-column-filter]
    permission:
      roles: manager teller
      col:
        role:
          teller: customerId,email,since
  /v1/reports/daily-balances@get:
    req-acc: [standard-role-access]
    permission: { roles: auditor manager }

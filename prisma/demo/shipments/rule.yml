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
endpointRules:
  /shipments@get:
    req-acc: [standard-role-access]
    res-fil: [standard-row-filter, standard-column-filter]
    permission:
      roles: dispatcher driver
      row:
        role:
          dispatcher: all
          driver: [{ colName: state, colValue: in-transit }]
      col:
        role:
          driver: "!declaredValue"
  /shipments@post:
    req-acc: [standard-role-access]
    permission: { roles: dispatcher }

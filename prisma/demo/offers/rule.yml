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
  /offers@get: &readOffers
    req-acc: [standard-role-access]
    res-fil: [standard-row-filter, standard-column-filter]
    permission:
      roles: offer-viewer offer-admin
      row:
        role:
          offer-admin: all
          offer-viewer:
            - { colName: priority, operator: "<", colValue: 50 }
            - { colName: active, operator: "=", colValue: true }
      col:
        role:
          offer-viewer: offerId,title,segment,category,priority
  /offers/{offerId}@get: *readOffers
  /offers@post: &adminOnly
    req-acc: [standard-role-access]
    permission: { roles: offer-admin }
  /offers/{offerId}@put: *adminOnly
  /offers/{offerId}@delete: *adminOnly
  /campaigns@get: *adminOnly

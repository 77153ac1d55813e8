export const specificationFile = (title: string, paths: string[]) => ({
  name: 'openapi.json',
  content: JSON.stringify({
    openapi: '3.0.3',
    info: { title, version: '1.0.0' },
    paths: Object.fromEntries(paths.map((path) => [path, { get: { responses: { 200: { description: 'OK' } } } }])),
  }),
});

/** Grants `/parcels@get` to a role, and removes a column before the row filter that reads it. */
export const policyFile = (role: string) => ({
  name: 'rule.yml',
  content: `ruleBodies:
  ${role}-access:
    ruleType: req-acc
    expression: "true"
    actions: [{ actionClassName: com.networknt.rule.RoleBasedAccessControlAction }]
  ${role}-columns:
    ruleType: res-fil
    expression: "true"
    actions: [{ actionClassName: com.networknt.rule.ResponseColumnFilterAction }]
  ${role}-rows:
    ruleType: res-fil
    expression: "true"
    actions: [{ actionClassName: com.networknt.rule.ResponseRowFilterAction }]
endpointRules:
  /parcels@get:
    req-acc: [${role}-access]
    res-fil: [${role}-columns, ${role}-rows]
    permission:
      roles: ${role}
      row:
        role:
          ${role}: [{ colName: depot, operator: "=", colValue: north }]
      col:
        role:
          ${role}: id,weight
`,
});

export const conditionRowsFile = (ruleId: string) => ({
  name: 'old-rules.yml',
  content: `ruleBodies:
  ${ruleId}:
    ruleId: ${ruleId}
    ruleType: req-acc
    conditions:
      - conditionId: north
        variableName: auditInfo
        propertyPath: subject_claims.ClaimsMap.depot
        operatorCode: EQ
        joinCode: AND
        index: 1
        conditionValues: [{ conditionValueId: north, conditionValue: north }]
endpointRules:
  /parcels@get:
    req-acc: [${ruleId}]
`,
});

# The standard rules are in every host's library, so the demo's files need not spell them out.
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

openapi: 3.0.3
info: { title: Offers, version: 1.0.0 }
paths:
  /offers:
    get:
      summary: List offers
      tags: [Offers]
      responses:
        "200":
          description: The offers.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Offer" } }
              example:
                - {
                    offerId: OF-101,
                    title: Student chequing,
                    segment: retail,
                    category: deposit,
                    priority: 15,
                    active: true,
                    margin: 0.35,
                  }
                - {
                    offerId: OF-102,
                    title: Cash-back card,
                    segment: retail,
                    category: card,
                    priority: 40,
                    active: true,
                    margin: 1.6,
                  }
                - {
                    offerId: OF-103,
                    title: Equipment loan,
                    segment: business,
                    category: loan,
                    priority: 70,
                    active: true,
                    margin: 2.45,
                  }
                - {
                    offerId: OF-104,
                    title: Summer rate boost,
                    segment: retail,
                    category: deposit,
                    priority: 20,
                    active: false,
                    margin: 0.15,
                  }
                - {
                    offerId: OF-105,
                    title: Payroll bundle,
                    segment: business,
                    category: deposit,
                    priority: 45,
                    active: true,
                    margin: 0.9,
                  }
    post:
      summary: Create an offer
      tags: [Offers]
      requestBody: { $ref: "#/components/requestBodies/Offer" }
      responses: { "201": { $ref: "#/components/responses/Offer" } }
  /offers/{offerId}:
    parameters: [{ $ref: "#/components/parameters/offerId" }]
    get:
      summary: Read an offer
      tags: [Offers]
      responses: { "200": { $ref: "#/components/responses/Offer" } }
    put:
      summary: Change an offer
      tags: [Offers]
      requestBody: { $ref: "#/components/requestBodies/Offer" }
      responses: { "200": { $ref: "#/components/responses/Offer" } }
    delete:
      summary: Withdraw an offer
      tags: [Offers]
      responses: { "204": { description: Withdrawn. } }
  /campaigns:
    get:
      summary: List campaigns
      tags: [Campaigns]
      responses:
        "200":
          description: The campaigns.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Campaign" } }
              example:
                - { campaignId: CA-1, title: Back to school, channel: email, budget: 12000, live: true }
                - { campaignId: CA-2, title: New branch opening, channel: branch, budget: 48000, live: true }
                - { campaignId: CA-3, title: Holiday travel, channel: app, budget: 30000, live: false }
components:
  parameters:
    offerId: { name: offerId, in: path, required: true, schema: { type: string } }
  requestBodies:
    Offer: { content: { application/json: { schema: { $ref: "#/components/schemas/Offer" } } } }
  responses:
    Offer:
      description: The offer.
      content: { application/json: { schema: { $ref: "#/components/schemas/Offer" } } }
  schemas:
    Offer:
      type: object
      required: [offerId, title, priority, active]
      properties:
        offerId: { type: string, example: OF-101 }
        title: { type: string, example: Student chequing }
        segment: { type: string, enum: [retail, business] }
        category: { type: string, enum: [deposit, card, loan] }
        priority: { type: integer, minimum: 1, maximum: 100, example: 15 }
        active: { type: boolean, example: true }
        margin: { type: number, example: 0.35 }
    Campaign:
      type: object
      required: [campaignId, title]
      properties:
        campaignId: { type: string }
        title: { type: string }
        channel: { type: string, enum: [email, branch, app] }
        budget: { type: integer }
        live: { type: boolean }

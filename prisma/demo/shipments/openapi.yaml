openapi: 3.1.0
info: { title: Shipments, version: 1.0.0 }
paths:
  /shipments:
    get:
      summary: List shipments
      tags: [Shipments]
      responses:
        "200":
          description: The shipments.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Shipment" } } } }
    post:
      summary: Book a shipment
      tags: [Shipments]
      responses:
        "201":
          description: The shipment.
          content: { application/json: { schema: { $ref: "#/components/schemas/Shipment" } } }
components:
  schemas:
    Shipment:
      type: object
      required: [shipmentId, state]
      properties:
        shipmentId: { type: string }
        depot: { type: string, enum: [north, south] }
        state: { type: string, enum: [in-transit, booked, delivered] }
        declaredValue: { type: number }

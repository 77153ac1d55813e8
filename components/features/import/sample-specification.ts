import type { TextFile } from '@/lib/policy/formats/types';

/** For a first look, when the user has no file to hand. */
export const sampleSpecification: TextFile = {
  name: 'orders-openapi.yaml',
  content: `openapi: 3.1.0
info: { title: Orders, version: 1.0.0 }
servers: [{ url: /v1 }]
paths:
  /orders:
    get:
      summary: List orders
      tags: [Orders]
      responses:
        '200':
          description: The orders
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Order' } }
    post:
      summary: Place an order
      tags: [Orders]
      responses: { '201': { $ref: '#/components/responses/Order' } }
  /orders/{orderId}:
    parameters: [{ name: orderId, in: path, required: true, schema: { type: integer } }]
    get:
      summary: Read an order
      tags: [Orders]
      responses: { '200': { $ref: '#/components/responses/Order' } }
    delete:
      summary: Cancel an order
      tags: [Orders]
      responses: { '204': { description: Cancelled } }
components:
  responses:
    Order:
      description: One order
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Order' }
  schemas:
    Order:
      type: object
      properties:
        orderId: { type: integer }
        region: { type: string, enum: [north, south, east, west] }
        status: { type: string, enum: [open, shipped, returned] }
        total: { type: number }
        margin: { type: number }
        buyer:
          type: object
          properties:
            company: { type: string }
            phone: { type: string }
`,
};

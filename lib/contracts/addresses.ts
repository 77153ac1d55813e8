/** Each operation also has an address of its own below this, `/service/action`, and takes its `data` there as the body. */
export const OPERATIONS_PATH = '/portal/v1';

export const OPENAPI_PATH = '/portal/openapi.json';

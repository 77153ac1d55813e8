/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  // The development server prints each address, and these hold a provider's code or a one-time link.
  logging: { incomingRequests: { ignore: [/^\/api\/auth\/callback\//, /token(?:=|%3D)/] } },
  // `npm test` runs the type checker over all the source, so the build need not run it again.
  typescript: { ignoreBuildErrors: true },
};

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  // `npm test` runs the type checker over all the source, so the build need not run it again.
  typescript: { ignoreBuildErrors: true },
};

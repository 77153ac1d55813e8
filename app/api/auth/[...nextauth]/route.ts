import type { NextRequest } from 'next/server';
import NextAuth from 'next-auth';
import { runningPortal } from '@/lib/server/running';

const handle = (request: NextRequest, context: { params: Promise<{ nextauth: string[] }> }) =>
  NextAuth(request, context, runningPortal().authOptions);

export { handle as GET, handle as POST };

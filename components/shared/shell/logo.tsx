import Image from 'next/image';

export const Logo = ({ size }: { size: number }) => (
  <Image src="/favicon.svg" alt="" width={size} height={size} loading="eager" unoptimized className="shrink-0" />
);

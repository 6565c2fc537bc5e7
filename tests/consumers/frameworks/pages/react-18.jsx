import { version } from 'react';
import { Retouch } from '../Retouch.jsx';

export default function Page() {
  return (
    <main data-react={Number.parseInt(version, 10)}>
      <Retouch src="/photo.jpg" />
    </main>
  );
}

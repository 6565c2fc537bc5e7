export { default } from '../../pages/react-18.jsx';

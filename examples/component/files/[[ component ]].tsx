import type { ReactNode } from "react";
[[ if options.styles ]]
import styles from "./[[ component ]].module.css";
[[ end ]]

export interface [[ component ]]Props {
  children?: ReactNode;
}

export function [[ component ]]({ children }: [[ component ]]Props) {
  return <div[[ if options.styles ]] className={styles.root}[[ end ]]>{children}</div>;
}

/** Why the running instruction stops the program. The interpreter adds the line and the variables. */
export class Fault extends Error {}

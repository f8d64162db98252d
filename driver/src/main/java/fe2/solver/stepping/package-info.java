/** Newton's method and time integration, for any system that conserves something. */
package fe2.solver.stepping;

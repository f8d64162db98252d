/** The studies of "Homogenization of discrete diffusion models by asymptotic expansion" by Eliáš, Yin and Cusatis. */
package fe2.commands.verify;

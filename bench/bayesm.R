# Prints the seconds of one sweep of bayesm's rDPGibbs on a CSV of x and y.
library(bayesm)
rows <- scale(as.matrix(read.csv(commandArgs(TRUE)[1])))
sweeps <- 2000
set.seed(1)
# The default prior favours components as wide as the data.
prior <- list(Prioralpha = list(Istarmin = 1, Istarmax = 30, power = 0.8),
              lambda_hyper = list(alim = c(0.001, 2), nulim = c(0.01, 3), vlim = c(0.005, 4)))
mcmc <- list(R = sweeps, keep = 1, nprint = 0, maxuniq = 500)
time <- system.time(capture.output(fit <- rDPGibbs(Prior = prior, Data = list(y = rows), Mcmc = mcmc)))
cat(time[["elapsed"]] / sweeps)

# Reference values for the unit-level models, from lme4 and dense matrix statements of the formulas.
# Run from the project's root: Rscript test/reference/unit-level.R   (Debian: r-cran-lme4, r-cran-jsonlite)
suppressMessages(library(lme4))
example <- function(name) read.csv(file.path("public/examples", name))
tight <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-11, maxfun = 1e5), calc.derivs = FALSE)

schools <- example("california-sample.csv")
counties <- example("california-counties.csv")
schools$meals <- schools$subsidised_meals / 100
totals <- function(intercept) with(counties, cbind(if (intercept) 1, subsidised_meals / 100, english_learners) * schools)
members <- outer(schools$county, counties$county, "==") * 1
n <- colSums(members)
N <- counties$schools

area_means <- function(fixed, effects, intercept) {
  formula <- function(value) as.formula(paste(value, "~", fixed, "+ (", c("1", "0 + meals", "meals")[sum(effects)], "| county)"))
  fits <- lapply(c("score_2000", "score_1999"), function(value) suppressMessages(lmer(formula(value), schools, control = tight)))
  X <- getME(fits[[1]], "X")
  Z <- cbind(1, schools$meals)[, effects, drop = FALSE]
  rest_x <- totals(intercept) - t(members) %*% X
  rest_z <- totals(TRUE)[, effects, drop = FALSE] - t(members) %*% Z
  free <- lower.tri(diag(ncol(Z)), diag = TRUE)
  parameters <- lapply(fits, function(fit) c(VarCorr(fit)$county[free], sigma(fit)^2))
  covariance <- function(theta) {
    S <- diag(ncol(Z))
    S[free] <- head(theta, -1)
    S[upper.tri(S)] <- t(S)[upper.tri(S)]
    S
  }
  V <- function(theta) tcrossprod(members) * (Z %*% covariance(theta) %*% t(Z)) + tail(theta, 1) * diag(nrow(Z))
  # One column for each county: (N - n) b.
  b <- function(theta) solve(V(theta), members * (Z %*% covariance(theta) %*% t(rest_z)))
  weights <- function(theta) {
    H <- solve(V(theta), X)
    a <- 1 + rowSums(b(theta))
    drop(a + H %*% solve(t(X) %*% H, colSums(totals(intercept)) - t(X) %*% a))
  }

  theta <- parameters[[1]]
  y <- schools$score_2000
  beta <- fixef(fits[[1]])
  r <- drop(y - X %*% beta)
  B <- b(theta)
  steps <- lapply(seq_along(theta), function(k) replace(0 * theta, k, 1e-4 * max(theta[1], 1)))
  slopes <- lapply(steps, function(step) (b(theta + step) - b(theta - step)) / (2 * sum(step)))
  moved <- lapply(steps, function(step) solve(V(theta), V(step / sum(step))))
  J <- solve(outer(seq_along(theta), seq_along(theta), Vectorize(function(k, l) sum(moved[[k]] * t(moved[[l]])) / 2)))
  g1 <- rowSums((rest_z %*% covariance(theta)) * rest_z) - colSums(B * (V(theta) %*% B))
  gap <- rest_x - t(B) %*% X
  g2 <- rowSums((gap %*% solve(t(X) %*% solve(V(theta), X))) * gap)
  g3 <- 0
  for (k in seq_along(theta)) for (l in seq_along(theta)) g3 <- g3 + J[k, l] * colSums(slopes[[k]] * (V(theta) %*% slopes[[l]]))

  direct <- function(w) {
    W <- colSums(members * w)
    own <- function(values) drop(members %*% replace(values, !is.finite(values), 0))
    lambda <- (((own(N) * w - own(W)) / own(W))^2 + own((N - n) / (n - 1))) / own(N)^2
    bias <- ((t(members) %*% (w * X)) / W - totals(intercept) / N) %*% beta
    list(estimate = ifelse(n > 0, colSums(members * w * y) / W, NA), mse = ifelse(n > 1, colSums(members * lambda * r^2) + drop(bias)^2, NA))
  }
  list(
    beta = unname(beta), betaSe = unname(sqrt(diag(as.matrix(vcov(fits[[1]]))))), variances = theta,
    eblup = list(
      estimate = drop(colSums(members * y) + rest_x %*% beta + t(B) %*% r) / N,
      mse = (g1 + g2 + 2 * g3 + (N - n) * tail(theta, 1)) / N^2
    ),
    mbd0 = direct(weights(theta)),
    mbd1 = direct(weights((parameters[[1]] + parameters[[2]]) / 2)),
    mbd2 = direct((weights(parameters[[1]]) + weights(parameters[[2]])) / 2)
  )
}

survey <- example("synthetic-living-survey.csv")
census <- example("synthetic-living-census.csv")

# The normal law of each census unit given the whole survey, and its indicators by numerical integration.
poverty <- function(two_fold, line = 500, shift = 50) {
  fixed <- ~ members + years_of_school + has_electricity + roof
  fit <- lmer(update(fixed, paste("log(spending + shift) ~ . + (1 | district)", if (two_fold) "+ (1 | district:village)")), survey, control = tight)
  parts <- VarCorr(fit)
  variances <- c(parts$district, if (two_fold) parts$`district:village` else 0, sigma(fit)^2)
  villages <- unique(census[c("district", "village")])
  shared <- function(one, other) outer(one$district, other$district, "==") * (variances[1] + variances[2] * outer(one$village, other$village, "=="))
  C <- shared(villages, survey)
  gain <- t(solve(shared(survey, survey) + variances[3] * diag(nrow(survey)), t(C)))
  place <- match(paste(census$district, census$village), paste(villages$district, villages$village))
  mu <- drop(model.matrix(fixed, census) %*% fixef(fit)) + drop(gain %*% (getME(fit, "y") - getME(fit, "X") %*% fixef(fit)))[place]
  s <- sqrt(sum(variances) - rowSums(gain * C))[place]
  poor <- pnorm((log(line + shift) - mu) / s)
  grid <- (seq_len(2000) - 0.5) / 2000
  gaps <- (line + shift - exp(mu + s * qnorm(outer(poor, grid)))) / line
  by_district <- function(values) as.vector(tapply(values * census$members, census$district, sum) / tapply(census$members, census$district, sum))
  list(
    beta = unname(fixef(fit)), variances = variances, fgt0 = by_district(poor), fgt1 = by_district(poor * rowMeans(gaps)),
    fgt2 = by_district(poor * rowMeans(gaps^2)), mean = by_district(exp(mu + s^2 / 2) - shift)
  )
}

people <- with(survey, split(rep(spending, members), rep(district, members)))
jsonlite::write_json(list(
  I = area_means("meals + english_learners", 1, TRUE),
  II = area_means("meals + english_learners", 1:2, TRUE),
  III = area_means("meals + english_learners", 2, TRUE),
  IV = area_means("0 + meals + english_learners", 2, FALSE),
  oneFold = poverty(FALSE),
  twoFold = poverty(TRUE),
  direct = list(
    median = unname(sapply(people, median)),
    gini = unname(sapply(people, function(values) mean(abs(outer(values, values, "-"))) / (2 * mean(values))))
  )
), "test/reference/unit-level.json", digits = 11, na = "null")

package io.rebarwatch.counterparts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's kubectl commands, against a real API server under Pod Security "restricted". */
class KubernetesCheck {
  private static final String OVERLAY = "deploy/overlays/strimzi-cnpg";

  @TempDir Path folder;

  private Shell shell;

  @Test
  void theManualInstallsUpgradesAndRestores() throws Exception {
    FileUtils.copyDirectory(Path.of("deploy").toFile(), folder.resolve("deploy").toFile());
    Map<String, String> owners =
        Map.of(
            "CLIENT_SECRET", "only-for-this-test",
            "INGRESS_NAMESPACE", "ingress",
            "PROMETHEUS_NAMESPACE", "monitoring");
    try (Shell terminal = new Shell(folder, owners)) {
      shell = terminal;
      ControlPlane.start(shell);
      shell.run(
          """
          kubectl create namespace "$INGRESS_NAMESPACE"
          kubectl create namespace "$PROMETHEUS_NAMESPACE"
          openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout host.key -out host.crt""");
      install();
      anApplyKeepsTheAutoscalersCount();
      upgrade();
      restore();
    }
  }

  private void install() throws IOException {
    for (String step : steps("deploy-on-kubernetes.md", "Install")) {
      assertThat(shell.run(step)).doesNotContain("Warning");
    }
    awaitPods(2);
    shell.run(
        "kubectl apply --dry-run=server --validate=strict --warnings-as-errors -k " + OVERLAY);
  }

  private void anApplyKeepsTheAutoscalersCount() throws IOException {
    shell.run("kubectl -n rebarwatch scale deployment/rebarwatch --replicas=4");
    shell.run("kubectl apply -k " + OVERLAY);
    assertThat(get("deployment rebarwatch").at("/spec/replicas").asInt()).isEqualTo(4);
    awaitPods(4);
  }

  private void upgrade() throws IOException {
    List<String> steps = steps("upgrade.md", "Steps");
    assertThat(steps).hasSize(3);
    shell.run(steps.get(0));
    assertThat(pods()).isEmpty();
    shell.run("sed -i 's/newTag: .*/newTag: next/' " + OVERLAY + "/kustomization.yaml");
    shell.run(steps.get(1));
    Wait.until(() -> get("hpa rebarwatch").findValuesAsText("reason").contains("ScalingDisabled"));
    assertThat(pods()).isEmpty();
    shell.run(steps.get(2));
    assertThat(pods().findValuesAsText("image"))
        .containsExactly("rebarwatch:next", "rebarwatch:next");
  }

  private void restore() throws IOException {
    List<String> steps = steps("back-up-and-restore.md", "Restore");
    assertThat(steps).hasSize(3);
    JsonNode original = pods().at("/0/spec/containers/0");
    // A copy with a weaker profile is refused, which shows that the level is enforced.
    String weaker = steps.get(0).replace("=restricted", "=baseline");
    assertThat(shell.run("! bash -e <<'END'\n" + weaker + "\nEND"))
        .contains("violates PodSecurity");

    shell.run(steps.get(0));
    assertThat(pods()).isEmpty();
    JsonNode copy = get("pod restore").at("/spec/containers/0");
    assertThat(copy.fieldNames()).toIterable().noneMatch(field -> field.endsWith("Probe"));
    assertThat(copy.get("command")).isEqualTo(Fixtures.json("[\"sleep\", \"infinity\"]"));
    for (String field : List.of("image", "env", "envFrom", "volumeMounts")) {
      assertThat(copy.required(field)).isEqualTo(original.get(field));
    }
    shell.run(steps.get(1));
    awaitPods(2);
    shell.run(steps.get(2));
    assertThat(get("pod").get("items")).hasSize(2);
  }

  private static List<String> steps(String page, String heading) throws IOException {
    return Manual.commands("how-to/" + page, heading).stream()
        .filter(step -> step.contains("kubectl "))
        .toList();
  }

  private void awaitPods(int count) {
    Wait.until(
        () ->
            get("deployment rebarwatch").at("/status/readyReplicas").asInt() == count
                && pods().size() == count);
  }

  private JsonNode pods() throws IOException {
    return get("pod -l app.kubernetes.io/name=rebarwatch").get("items");
  }

  private JsonNode get(String what) throws IOException {
    return Fixtures.json(shell.run("kubectl -n rebarwatch get -o json " + what));
  }
}

package io.rebarwatch.engine.structure;

/** What a member is. Only the strength of beams and columns is modelled. */
public enum MemberKind {
  /** A beam, a girder or a strip of a slab. */
  BEAM("beam"),
  COLUMN("column"),
  PRESTRESSED("prestressed member"),
  HALF_JOINT("half-joint"),
  FLAT_SLAB("flat slab"),
  OTHER("member of this kind");

  private final String noun;

  MemberKind(String noun) {
    this.noun = noun;
  }

  /** Its name after "a" in a sentence. */
  public String noun() {
    return noun;
  }

  public boolean hasStrengthModel() {
    return this == BEAM || this == COLUMN;
  }
}
